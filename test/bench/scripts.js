import { translations } from '../support/udhr.js';

/** One translation for each script in `udhr`: the first, but English for Latin. */
export function textsByScript() {
  const scripts = {};
  for (const { code, bcp47, text } of translations()) {
    const script = bcp47 && new Intl.Locale(bcp47).maximize().script;
    if (script && (code === 'eng' || !scripts[script])) scripts[script] = text;
  }
  return scripts;
}
