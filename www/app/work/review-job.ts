// The job that improves the user's data on a line, or judges the kernel on it.
import { Review, type SentRemark } from "../../../pkg/siac_lab.js";
import { useAndFree } from "../../lib/convert.js";
import { picturesOf } from "./picture-jobs.js";
import { type StoredField, type StoredPlane, loadField } from "./stored-field.js";

export interface Reviewed {
  remarks: SentRemark[];
  /** For improved data: every cell's estimate, and then every cell's share. */
  estimateAndShare?: Float64Array | undefined;
}

export async function review(
  { link, data }: { link: string; data: StoredField | StoredPlane },
  progress: (shareDone: number) => void,
): Promise<Reviewed> {
  if ("arrays" in data) return { remarks: (await picturesOf(data)).review(link) };
  return useAndFree(new Review(link, await loadField(data), progress), (done) => ({
    remarks: done.remarks(),
    estimateAndShare: done.estimateAndShare(),
  }));
}
