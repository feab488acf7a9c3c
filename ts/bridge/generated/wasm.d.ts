/** The packed module or, in the build for Workers, the compiled one. */
declare const embedded: string | WebAssembly.Module;
export default embedded;
