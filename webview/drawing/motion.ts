export const MOTION_MS = 380;

/** Moving more nodes than this stutters, which is worse than a cut. */
export const MAX_ANIMATED_NODES = 260;

/** The system's setting, or the editor's own. */
export function mayAnimate(): boolean {
  return (
    !matchMedia('(prefers-reduced-motion: reduce)').matches && !document.body.classList.contains('vscode-reduce-motion')
  );
}
