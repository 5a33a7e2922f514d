import type { TabletView } from '#study/protocol';

/** The rating page in a frame of the study editor, which tells it what to show. It reaches no session. */
export const PREVIEW_QUERY = '?preview';

export type ToPreview = Pick<TabletView, 'position' | 'step' | 'language'>;
export type FromPreview = 'ready' | 'next' | 'close';
