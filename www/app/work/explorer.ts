// The explorer in WebAssembly, with the type of each answer following from its query.
import * as wasm from "../../../pkg/siac_lab.js";

type AnswerTo<Query extends wasm.Query> = Extract<wasm.Answer, Record<Query, unknown>>[Query];

export class Explorer extends wasm.Explorer {
  ask<Query extends wasm.Query>(query: Query): AnswerTo<Query> {
    return Reflect.get(this.answer(query), query);
  }
}
