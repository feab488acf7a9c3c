/**
 * Emscripten's factory turns asynchronous in version 4, so its glue is built as a plain script, and made the body of a
 * function here. The script fills in the object that it finds under the name `Module`.
 * @param {string} script
 */
export function wrapGlue(script) {
  return `export default function runGlue(Module, WebAssembly) {\n${script}\nreturn Module;\n}\n`;
}

/**
 * Starts the module, and writes each enum and constant that embind publishes as TypeScript.
 * @param {Uint8Array} wasmBinary
 * @param {string} glue
 */
export async function writeVocabulary(wasmBinary, glue) {
  const { default: runGlue } = await import(`data:text/javascript,${encodeURIComponent(glue)}`);
  const published = Object.entries(runGlue({ wasmBinary }, WebAssembly)).sort(([a], [b]) => (a < b ? -1 : 1));
  const constants = published
    .filter(([name, value]) => typeof value === 'number' && /^[A-Z_]+$/.test(name))
    .map(([name, value]) => `export const ${name} = ${value};\n`);
  const enums = published
    .filter(([, value]) => typeof value === 'function' && 'values' in value)
    .map(([name, type]) => {
      const members = Object.entries(type).filter(([, member]) => typeof member?.value === 'number');
      return `\nexport const enum ${name} {\n${members.map(([key, { value }]) => `  ${key} = ${value},\n`).join('')}}\n`;
    });
  return [...constants, ...enums].join('');
}
