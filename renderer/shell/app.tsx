import type { ReactNode } from 'react';
import { FileChooser } from '../chooser/file-chooser';
import { DialogDock } from './docks';
import { NoticeList } from './notice-list';
import { QuestionDialog } from './question-dialog';
import { StatusBar } from './status-bar';
import { TitleBar } from './title-bar';
import { Workspace } from './workspace';
import './shell.css';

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
