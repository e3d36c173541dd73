// A share is typed as a percentage.

/** Puts a share from 0 to 1 into its field, or empties that. */
export function showShare(field: HTMLInputElement, share: number | undefined): void {
  field.value = share === undefined ? '' : String(Number((100 * share).toPrecision(12)));
}

/** The share in a valid field, if it has one. */
export function shareIn(field: HTMLInputElement): number | undefined {
  return field.valueAsNumber / 100 || undefined;
}
