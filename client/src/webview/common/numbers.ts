export const { format: formatNumber } = new Intl.NumberFormat('en-US');

export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}
