const numbers = new Intl.NumberFormat('en-US');

/** Such as "1 file" and "2,048 files". */
export function counted(count: number, noun: string): string {
  return `${numbers.format(count)} ${noun}${count === 1 ? '' : 's'}`;
}
