const KEY_STEP = 0.05;

/** A line that is dragged, or moved with the arrow keys, to share the window's height. */
export function Sash({ share, onChange }: { share: number; onChange(share: number): void }) {
  const moveTo = (wanted: number) => onChange(Math.max(0.1, Math.min(wanted, 0.85)));
  return (
    <div
      class="sash"
      role="separator"
      tabIndex={0}
      aria-label="Resize"
      aria-valuenow={Math.round(share * 100)}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={({ currentTarget, pointerId, clientY }) => {
        if (currentTarget.hasPointerCapture(pointerId)) moveTo(clientY / window.innerHeight);
      }}
      onKeyDown={(event) => {
        const step = { ArrowUp: -KEY_STEP, ArrowDown: KEY_STEP }[event.key];
        if (step === undefined) return;
        event.preventDefault();
        moveTo(share + step);
      }}
    />
  );
}
