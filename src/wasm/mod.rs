//! Conversions to and from JavaScript. This is the only Rust that calls JavaScript or a browser.
//!
//! Structured values cross as `tsify::Ts`, whose TypeScript type is generated from the Rust one.
//! The TypeScript in `www/lib` checks the types of arguments, and is the public face of all this.

mod canvas;
mod constants;
mod convert;
mod explorer;
mod fields;
mod files;
mod harm;
mod kernels;
mod lessons;
mod pictures;
mod planes;
mod work;
