import { create } from 'zustand';

interface Question<Answer extends string = string> {
  title: string;
  message: string;
  /** Each answer's label. The last is the default. */
  answers: Record<Answer, string>;
}

export const useQuestion = create<{ pending?: Question & { settle(answer?: string): void } }>(() => ({}));

/** Asks in a dialog. Closing it gives undefined. */
export async function ask<Answer extends string>(question: Question<Answer>): Promise<Answer | undefined> {
  useQuestion.getState().pending?.settle();
  return new Promise((resolve) => {
    function settle(answer?: string): void {
      useQuestion.setState({ pending: undefined });
      resolve(answer as Answer | undefined);
    }
    useQuestion.setState({ pending: { ...question, settle } });
  });
}
