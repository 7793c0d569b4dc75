import type { ReactNode } from 'react';
import { Button } from '../controls/button';
import { Dialog } from '../controls/dialog';
import { useQuestion } from '../store/questions';

export function QuestionDialog(): ReactNode {
  const question = useQuestion(({ pending }) => pending);
  if (!question) return null;
  const footer = Object.entries(question.answers).map(([answer, label], index, all) => (
    <Button
      key={answer}
      help={label}
      primary={index === all.length - 1}
      onClick={() => question.settle(answer)}
    >
      {label}
    </Button>
  ));
  return (
    <Dialog key={question.title} title={question.title} footer={footer} onClose={() => question.settle()}>
      <p className="prose">{question.message}</p>
    </Dialog>
  );
}
