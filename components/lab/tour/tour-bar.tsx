import { useState, type ReactNode } from 'react';
import { Pause, Play, SkipForward, X } from 'lucide-react';
import { describeError } from '@/components/browser/errors';
import { useLabIdentity } from '@/components/browser/lab-context';
import { useParam } from '@/components/browser/location';
import { Button } from '@/components/ui/button';
import { TOUR_PARAM, tourOf, type Stop } from '@/lib/protocol/tours';
import { useTour } from './use-tour';

function Strip({
  caption,
  onClose,
  children,
}: {
  caption: string;
  onClose(): void;
  children?: ReactNode;
}): ReactNode {
  return (
    <section
      aria-label="Tour"
      className="flex min-h-16 shrink-0 items-center gap-2 bg-lab px-5 py-2 text-lab-ink scheme-dark"
    >
      <p aria-live="polite" className="flex-1 text-base">
        {caption}
      </p>
      {children}
      <Button variant="lab" icon={X} label="Close the tour" onClick={onClose} />
    </section>
  );
}

function Player({ stops, onClose }: { stops: Stop[]; onClose(): void }): ReactNode {
  const { index, isPaused, isHurried, error, control } = useTour(stops);
  if (error)
    return <Strip caption={`The tour has stopped. ${describeError(error)}`} onClose={onClose} />;
  if (index === stops.length)
    return (
      <Strip
        caption="That was the tour. The lab's clock is paused, and its controls are in the bar at the top."
        onClose={onClose}
      />
    );
  return (
    <Strip caption={stops[index].caption} onClose={onClose}>
      <span className="px-2 whitespace-nowrap text-lab-muted tabular-nums">
        {index + 1} of {stops.length}
      </span>
      <Button
        variant="lab"
        icon={isPaused ? Play : Pause}
        label={isPaused ? 'Go on with the tour' : 'Pause the tour'}
        onClick={() => control({ isPaused: !isPaused })}
      />
      <Button
        variant="lab"
        icon={SkipForward}
        busy={isHurried}
        onClick={() => control({ isHurried: true })}
      >
        Next
      </Button>
    </Strip>
  );
}

/** Shows if the console was opened with a tour in its address. */
export function TourBar(): ReactNode {
  const stops = tourOf(useLabIdentity().scenario);
  const [mode, setMode] = useState(useParam(TOUR_PARAM));
  const close = (): void => setMode(null);
  if (stops && mode === 'play') return <Player stops={stops} onClose={close} />;
  if (!stops || mode !== 'offer') return null;
  return (
    <Strip
      caption="This lab is yours. Explore it, or let a short tour show you round."
      onClose={close}
    >
      <Button variant="lab" icon={Play} onClick={() => setMode('play')}>
        Take the tour
      </Button>
    </Strip>
  );
}
