import type { TablePolicy } from '../../grammar';
import type { ResolutionPolicy } from '../decision';
import { resolveLikeByacc, resolveLikeGoyacc } from './byacc';
import { resolveLikeLemon, resolveLikeLemonMint } from './lemon';
import { resolveLikeYacc } from './yacc';

export const RESOLUTION_POLICIES: Record<
  NonNullable<TablePolicy['resolution' | 'variant']>,
  ResolutionPolicy
> = {
  yacc: resolveLikeYacc,
  byacc: resolveLikeByacc,
  goyacc: resolveLikeGoyacc,
  lemon: resolveLikeLemon,
  'lemon-mint': resolveLikeLemonMint,
};
