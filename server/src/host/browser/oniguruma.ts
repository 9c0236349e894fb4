import type * as Node from '../oniguruma';

let oniguruma = new ArrayBuffer(0);

export function useOniguruma(bytes: Uint8Array): void {
  oniguruma = new Uint8Array(bytes).buffer;
}

export const readOniguruma: typeof Node.readOniguruma = async () => oniguruma;
