import type { ReactNode } from 'react';
import { FileChooser } from '../chooser/file-chooser';
import { DialogDock } from '../shell/docks';
import { NoticeList } from '../shell/notice-list';
import { QuestionDialog } from '../shell/question-dialog';
import { StatusBar } from '../shell/status-bar';
import { TitleBar } from '../shell/title-bar';
import { Workspace } from './workspace';
import '../shell/shell.css';

export function App(): ReactNode {
  return (
    <div className="app">
      <TitleBar />
      <Workspace />
      <StatusBar />
      <DialogDock />
      <FileChooser />
      <QuestionDialog />
      <NoticeList />
    </div>
  );
}
