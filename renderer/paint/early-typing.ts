// A tool that opens a field may first wait for the mesh. Keys that are typed meanwhile must not act as shortcuts.
import { create } from 'zustand';

export interface EarlyTyping {
  text: string;
  /** Enter or Escape ended it already. */
  isOver: boolean;
}

/** The next text field to render takes the focus, and what `take` gives. */
export const useEarlyTyping = create<{ take?: () => EarlyTyping }>(() => ({}));

/** Gathers keys in an unseen field until `open` has shown the real one. */
export async function withTyping(open: () => Promise<void>): Promise<void> {
  const field = Object.assign(document.createElement('textarea'), {
    className: 'early-typing',
    tabIndex: -1,
  });
  field.addEventListener('keydown', (event) => {
    if (event.isComposing || (event.key !== 'Escape' && (event.key !== 'Enter' || event.shiftKey))) return;
    event.preventDefault();
    if (event.key === 'Escape' && !field.readOnly) field.value = '';
    field.readOnly = true;
  });
  document.body.append(field);
  field.focus();
  function take(): EarlyTyping {
    field.remove();
    useEarlyTyping.setState({ take: undefined });
    return { text: field.value, isOver: field.readOnly };
  }
  try {
    await open();
  } catch (error) {
    field.remove();
    throw error;
  }
  useEarlyTyping.setState({ take });
}
