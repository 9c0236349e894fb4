import type { PageCalls, PageEvents } from '../../pictures/page-calls';
import { connect } from '../common/connect';

export const host = connect<PageCalls, PageEvents>();
