/// <reference types="vite/client" />
import type { FormatName } from '../../../../examples/formats/index.js';

const FOLDER = '../../../../examples/formats';

const sources = import.meta.glob<string>('../../../../examples/formats/*.js', {
  query: '?raw',
  import: 'default',
  eager: true,
});

export function sourceOf(format: FormatName): string {
  return sources[`${FOLDER}/${format}.js`];
}
