import { useState, type ReactNode } from 'react';
import { Group, Panel, Separator, type PanelProps } from 'react-resizable-panels';
import { preference, setPreference } from '../host/preferences';
import { Stack } from '../layer-stack/stack';
import { CenterDock, InspectorDock, ShelfDock } from '../shell/docks';
import { PanelBoundary } from '../shell/panel-boundary';
import { useLayout } from '../store/layout';

/** A panel that keeps its size in pixels, when the window changes and in the next run. */
function RememberedPanel({ id, initial, ...rest }: PanelProps & { id: string; initial: number }): ReactNode {
  const [size] = useState(() => preference(`size.${id}`, initial));
  return (
    <Panel
      {...rest}
      id={id}
      defaultSize={size}
      groupResizeBehavior="preserve-pixel-size"
      onResize={({ inPixels }, _, previous) => previous && setPreference(`size.${id}`, Math.round(inPixels))}
    />
  );
}

export function Workspace(): ReactNode {
  const shelfOpen = useLayout((layout) => layout.shelfOpen);
  return (
    <Group className="grow" orientation="horizontal">
      <RememberedPanel id="stack" initial={264} minSize={200} maxSize="35%">
        <PanelBoundary>
          <Stack />
        </PanelBoundary>
      </RememberedPanel>
      <Separator className="splitter" aria-label="Width of the layer stack" />
      <Panel id="middle" minSize={240} className="middle">
        <Group className="grow" orientation="vertical">
          <Panel id="views" minSize={160}>
            <CenterDock />
          </Panel>
          {shelfOpen && (
            <>
              <Separator className="splitter" aria-label="Height of the shelf" />
              <RememberedPanel id="shelf" initial={164} minSize={100}>
                <ShelfDock />
              </RememberedPanel>
            </>
          )}
        </Group>
        {!shelfOpen && <ShelfDock />}
      </Panel>
      <Separator className="splitter" aria-label="Width of the inspector" />
      <RememberedPanel id="inspector" initial={324} minSize={270} maxSize="45%">
        <InspectorDock />
      </RememberedPanel>
    </Group>
  );
}
