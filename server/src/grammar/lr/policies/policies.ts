import type { TablePolicy } from '../../grammar';
import type { ResolutionPolicy } from '../decision';
import { resolveLikeLemon, resolveLikeLemonMint } from './lemon';
import { resolveLikeYacc } from './yacc';

export const RESOLUTION_POLICIES: Record<TablePolicy['resolution'], ResolutionPolicy> = {
  yacc: resolveLikeYacc,
  lemon: resolveLikeLemon,
  'lemon-mint': resolveLikeLemonMint,
};
