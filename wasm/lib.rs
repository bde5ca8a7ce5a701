//! The WebAssembly module. Its exports are in the library's `src/wasm`.

use siac_lab as _;

#[cfg(all(target_arch = "wasm32", not(target_feature = "simd128")))]
compile_error!(
    "The filter needs SIMD. Build with `npm run build`, or add -Ctarget-feature=+simd128 to RUSTFLAGS."
);
