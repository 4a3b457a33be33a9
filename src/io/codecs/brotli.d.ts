// The package's entry point compiles WebAssembly as it loads, which a content security policy may forbid.
declare module "hyparquet-compressors/src/brotli.js" {
  export function decompressBrotli(input: Uint8Array, outputLength: number): Uint8Array;
}
