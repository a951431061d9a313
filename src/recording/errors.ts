/** A fault in the input, with a message meant for the reader. */
export class InputError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Says why a call that was given an opaque value of this type cannot be made again. */
export function unstorable(type: string): InputError {
  return new InputError(
    type === 'left out'
      ? 'its large input is not in this compact recording'
      : `a recording cannot hold its argument of type ${type}`,
  );
}
