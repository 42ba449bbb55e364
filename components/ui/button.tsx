import { useId, useState, type ComponentProps, type MouseEvent, type ReactNode } from 'react';
import { useRouter } from 'next/navigation';
import { clsx } from 'clsx';
import type { LucideIcon } from 'lucide-react';
import { useRoleRefusal } from '@/components/browser/lab-context';
import { setParams } from '@/components/browser/location';
import type { Destination } from './link';
import { Tooltip } from './tooltip';

const VARIANTS = {
  primary: 'border-accent bg-accent text-on-accent not-aria-disabled:hover:opacity-90',
  danger: 'border-bad bg-bad text-on-accent not-aria-disabled:hover:opacity-90',
  plain: 'border-edge bg-surface not-aria-disabled:hover:bg-raised',
  quiet:
    'border-transparent text-muted not-aria-disabled:hover:bg-raised not-aria-disabled:hover:text-ink',
  lab: 'border-transparent text-lab-ink outline-lab-accent not-aria-disabled:hover:bg-lab-raised',
};

/** Why an action is not available now. An engine refusal fits as it is. */
export type Reason = { detail: string } | null | undefined;

export interface ButtonProps extends Omit<ComponentProps<'button'>, 'disabled'> {
  variant?: keyof typeof VARIANTS;
  icon?: LucideIcon;
  /** Names a button that shows only its icon. */
  label?: string;
  to?: Destination;
  /** Disables the button. It stays focusable, so that everyone can learn why. */
  refusal?: Reason;
  /** The type of command that it leads to. It is disabled for a role that may not run that. */
  runs?: string;
  busy?: boolean;
}

export function useGoTo(): (destination: Destination) => void {
  const router = useRouter();
  return (destination) =>
    typeof destination === 'string' ? router.push(destination) : setParams(destination);
}

export function Button(props: ButtonProps): ReactNode {
  const {
    variant = 'plain',
    icon: Icon,
    label,
    to,
    refusal: ownRefusal,
    runs,
    busy,
    onClick,
    className,
    children,
    ...rest
  } = props;
  const refusal = useRoleRefusal(runs) ?? ownRefusal;
  const reasonId = useId();
  // An open tooltip describes the button itself, and the reason must not be read out twice.
  const [isTipOpen, setTipOpen] = useState(false);
  const goTo = useGoTo();
  const isDisabled = Boolean(refusal) || Boolean(busy);

  const press = (event: MouseEvent<HTMLButtonElement>): void => {
    if (isDisabled) return event.preventDefault();
    onClick?.(event);
    if (to) goTo(to);
  };

  return (
    <>
      <Tooltip text={refusal?.detail ?? label} onOpenChange={setTipOpen}>
        <button
          type="button"
          aria-label={label}
          aria-disabled={isDisabled || undefined}
          aria-describedby={refusal && !isTipOpen ? reasonId : undefined}
          onClick={press}
          className={clsx(
            'inline-flex h-8 shrink-0 items-center justify-center gap-1.5 rounded-md border font-medium whitespace-nowrap aria-disabled:cursor-not-allowed aria-disabled:opacity-45',
            children ? (variant === 'lab' ? 'px-2' : 'px-3') : 'w-8',
            VARIANTS[variant],
            className,
          )}
          {...rest}
        >
          {Icon && <Icon aria-hidden className="size-4" />}
          {children}
        </button>
      </Tooltip>
      {refusal && (
        <span id={reasonId} hidden>
          {refusal.detail}
        </span>
      )}
    </>
  );
}
