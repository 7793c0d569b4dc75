import { RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './button';
import { isSameSetting, showFound, useSought } from './sought-setting';

interface FieldProps {
  label: string;
  help: string;
  /** Given while the value differs from its default. */
  onReset?: () => void;
  children: ReactNode;
}

/** One row of a form: a label, its controls and a button that resets them. */
export function Field({ label, help, onReset, children }: FieldProps): ReactNode {
  const isSought = useSought(({ sought }) => isSameSetting(sought, { label, help }));
  return (
    <div className="field" title={help} ref={isSought ? showFound : undefined}>
      <span className="field-label">{label}</span>
      <div className="row">{children}</div>
      {onReset && <IconButton icon={RotateCcw} label={`Reset ${label}`} onClick={onReset} />}
    </div>
  );
}
