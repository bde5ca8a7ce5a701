// The limits and the lists of names that Rust defines.
import { type Constants, constants as read } from "../../pkg/siac_lab.js";

let known: Constants | undefined;

export function constants(): Constants {
  return (known ??= read());
}
