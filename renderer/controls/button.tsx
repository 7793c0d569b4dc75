import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

interface Common extends Omit<ComponentProps<'button'>, 'title'> {
  /** Makes it a switch. */
  pressed?: boolean;
}

interface ButtonProps extends Common {
  /** The tooltip. */
  help: string;
  icon?: LucideIcon;
  /** The one action that a panel or dialog is for. */
  primary?: boolean;
}

export function Button({ help, icon: Icon, primary, pressed, children, ...rest }: ButtonProps): ReactNode {
  const className = primary ? 'button primary' : 'button';
  return (
    <button type="button" {...rest} className={className} title={help} aria-pressed={pressed}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

interface IconButtonProps extends Common {
  icon: LucideIcon;
  label: string;
  /** The tooltip, where the label does not say enough. */
  help?: string;
}

export function IconButton({
  icon: Icon,
  label,
  help = label,
  pressed,
  ...rest
}: IconButtonProps): ReactNode {
  return (
    <button
      type="button"
      {...rest}
      className="icon-button"
      title={help}
      aria-label={label}
      aria-pressed={pressed}
    >
      <Icon />
    </button>
  );
}
