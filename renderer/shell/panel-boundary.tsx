import { Component, type ReactNode } from 'react';
import { toErrorRecord } from '@shared/problems/problem';
import { Button } from '../controls/button';

/** An error boundary, so that a failing panel does not take down the editor and its unsaved work. */
export class PanelBoundary extends Component<{ children: ReactNode }, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown): { message: string } {
    return toErrorRecord(error);
  }

  override render(): ReactNode {
    if (this.state.message === undefined) return this.props.children;
    return (
      <div className="empty" role="alert">
        <p className="prose">This panel failed, and your project is unchanged: {this.state.message}</p>
        <Button help="Shows the panel again." onClick={() => this.setState({ message: undefined })}>
          Try again
        </Button>
      </div>
    );
  }
}
