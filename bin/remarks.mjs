// Printing the library's remarks on a result.

/** @type {Partial<Record<import("siac-lab").Remark["kind"], string>>} */
const FLAGS = { periodic: "--periodic", periodicInX: "--periodic-x", periodicInY: "--periodic-y" };

/**
 * Warnings are printed even with --quiet.
 * @type {(remarks: import("siac-lab").Remark[], values: import("./options.mjs").Values) => void}
 */
export function printRemarks(remarks, values) {
  for (const { kind, isWarning, message } of remarks) {
    if (isWarning) console.error(`Warning: ${message.replace("Use improve", "Use siac-lab improve")}`);
    else if (values.quiet === undefined)
      console.error(FLAGS[kind] ? `${message} Give ${FLAGS[kind]}.` : message);
  }
}
