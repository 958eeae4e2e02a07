/** The fields of a subclass land on the object that is passed, not on a new one. */
export class Passthrough {
  constructor(target: object) {
    // biome-ignore lint/correctness/noConstructorReturn: returning it is what makes it the subclass's `this`
    return target;
  }
}
