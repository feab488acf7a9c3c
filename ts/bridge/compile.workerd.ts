/** Cloudflare Workers compile wasm at upload, and hand it over as an import. */
import compiled from './bytewright.wasm';

export function compile(): WebAssembly.Module {
  return compiled;
}
