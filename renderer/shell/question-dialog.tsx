import { useRef, type ReactNode } from 'react';
import { Button } from '../controls/button';
import { Dialog } from '../controls/dialog';
import { useQuestion } from '../store/questions';

export function QuestionDialog(): ReactNode {
  const question = useQuestion(({ pending }) => pending);
  const field = useRef<HTMLInputElement>(null);
  if (!question) return null;
  const answerWith = (answer?: string): void => question.settle(answer, field.current?.value);
  const footer = Object.entries(question.answers).map(([answer, label], index, all) => (
    <Button key={answer} help={label} primary={index === all.length - 1} onClick={() => answerWith(answer)}>
      {label}
    </Button>
  ));
  return (
    <Dialog key={question.title} title={question.title} footer={footer} onClose={() => question.settle()}>
      <p className="prose">{question.message}</p>
      {question.text !== undefined && (
        <input
          ref={field}
          className="input"
          aria-label="Name"
          data-autofocus
          spellCheck={false}
          defaultValue={question.text}
          onFocus={({ target }) => target.select()}
          onKeyDown={({ key, nativeEvent }) =>
            key === 'Enter' && !nativeEvent.isComposing && answerWith(Object.keys(question.answers).at(-1))
          }
        />
      )}
    </Dialog>
  );
}
