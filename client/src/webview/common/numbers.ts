export const { format: formatNumber } = new Intl.NumberFormat('en-US');
