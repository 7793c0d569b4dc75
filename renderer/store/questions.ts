import { create } from 'zustand';

interface Question<Answer extends string = string> {
  title: string;
  message: string;
  /** Each answer's label. The last is the default. */
  answers: Record<Answer, string>;
  /** Adds a field for a name, which starts with this text. */
  text?: string;
}

export const useQuestion = create<{ pending?: Question & { settle(answer?: string, text?: string): void } }>(
  () => ({}),
);

function put(question: Question): Promise<{ answer?: string; text?: string }> {
  useQuestion.getState().pending?.settle();
  return new Promise((resolve) => {
    function settle(answer?: string, text?: string): void {
      useQuestion.setState({ pending: undefined });
      resolve({ answer, text });
    }
    useQuestion.setState({ pending: { ...question, settle } });
  });
}

/** Asks in a dialog. Closing it gives undefined. */
export async function ask<Answer extends string>(question: Question<Answer>): Promise<Answer | undefined> {
  return (await put(question)).answer as Answer | undefined;
}

/** Undefined where the artist cancels, or leaves the name empty or as it is. */
export async function askForName(title: string, message: string, name: string): Promise<string | undefined> {
  const { answer, text = '' } = await put({
    title,
    message,
    text: name,
    answers: { cancel: 'Cancel', rename: 'Rename' },
  });
  return answer === 'rename' && text.trim() !== name ? text.trim() || undefined : undefined;
}
