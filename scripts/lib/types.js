/** Makes the declarations of dist/, and fails on an export without TSDoc. */
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { fail, root } from './run.js';

const emitted = join(root, 'build/types');

/** The entries besides the main one, each with the folder that has its own types. */
const OWN_FOLDERS = { node: 'ports/file', layout: 'layout' };

/** @param {string} entry */
function rollUp(entry) {
  const main = join(emitted, `${entry}.d.ts`);
  const compilerOptions = { lib: ['esnext', 'dom'], types: [], module: 'nodenext' };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: main,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [main] } },
      dtsRollup: { enabled: true, untrimmedFilePath: join(root, `dist/${entry}.d.ts`) },
      messages: {
        compilerMessageReporting: {
          default: { logLevel: ExtractorLogLevel.Error },
          // A second entry's inner classes import what the main one does not export. None of them reaches the result.
          TS2305: { logLevel: ExtractorLogLevel.None },
          TS2459: { logLevel: ExtractorLogLevel.None },
        },
        extractorMessageReporting: {
          default: { logLevel: ExtractorLogLevel.Error },
          'ae-missing-release-tag': { logLevel: ExtractorLogLevel.None },
          'ae-undocumented': { logLevel: ExtractorLogLevel.Error },
        },
        tsdocMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } },
      },
    },
  });
  const result = Extractor.invoke(config, {
    messageCallback: (message) => {
      message.handled = message.logLevel !== ExtractorLogLevel.Error;
    },
  });
  if (!result.succeeded) fail('The public types have errors.');
}

/**
 * @param {string} path
 * @param {(text: string) => string} change
 */
function edit(path, change) {
  writeFileSync(path, change(readFileSync(path, 'utf8')));
}

/**
 * A class with private members must be declared once. So what a second entry takes from outside its own folder is
 * first disguised as another package, which the roll-up leaves alone, and then imported from the main entry.
 * @param {string} entry
 * @param {string} folder
 */
function rollUpBesideMain(entry, folder) {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.d.ts'));
  for (const path of files.map((name) => join(folder, name))) {
    const isOwn = (/** @type {string} */ target) => resolve(dirname(path), target).startsWith(folder + sep);
    edit(path, (text) => text.replace(/from '(\.[^']*)'/g, (all, target) => (isOwn(target) ? all : "from 'main'")));
  }
  rollUp(entry);
  edit(join(root, `dist/${entry}.d.ts`), (text) => {
    const imports = /^import (?:type )?\{ (\w+) \} from 'main';\n/gm;
    const names = Array.from(text.matchAll(imports), ([, name]) => name).sort();
    return `import type { ${names.join(', ')} } from './index.js';\n${text.replace(imports, '').replace(/\nexport \{ \}\n$/, '')}`;
  });
}

export function rollUpTypes() {
  rollUp('index');
  mkdirSync(join(emitted, 'node_modules/main'), { recursive: true });
  copyFileSync(join(root, 'dist/index.d.ts'), join(emitted, 'node_modules/main/index.d.ts'));
  writeFileSync(join(emitted, 'node_modules/main/package.json'), '{ "name": "main", "types": "index.d.ts" }');
  for (const [entry, folder] of Object.entries(OWN_FOLDERS)) rollUpBesideMain(entry, join(emitted, folder));
}
