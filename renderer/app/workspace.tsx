import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import { Group, Panel, Separator, usePanelRef, type PanelProps } from 'react-resizable-panels';
import { preference, setPreference } from '../host/preferences';
import { Stack } from '../layer-stack/stack';
import { CenterDock, InspectorDock, ShelfDock, useActivePanel } from '../shell/docks';
import { PanelBoundary } from '../shell/panel-boundary';
import { useLayout } from '../store/layout';
import { usePreferences } from '../store/preferences';

interface RememberedPanelProps extends PanelProps {
  id: string;
  /** The name under which its size is kept, if not its id. */
  memory?: string;
  /** In pixels, at an interface scale of 1. */
  initial: number;
  least: number;
}

/** A panel that keeps its size when the window changes and in the next run, and follows the interface scale. */
function RememberedPanel({ id, memory = id, initial, least, ...rest }: RememberedPanelProps): ReactNode {
  const panel = usePanelRef();
  const scale = usePreferences((preferences) => preferences.scale);
  const wanted = (): number => scale * preference(`size.${memory}`, initial);
  const [size] = useState(wanted);
  const resize = useEffectEvent(() => panel.current?.resize(wanted()));
  const applied = useRef(`${scale} ${memory}`);
  useEffect(() => {
    if (applied.current !== `${scale} ${memory}`) resize();
    applied.current = `${scale} ${memory}`;
  }, [scale, memory]);
  return (
    <Panel
      {...rest}
      id={id}
      panelRef={panel}
      defaultSize={size}
      minSize={least * scale}
      groupResizeBehavior="preserve-pixel-size"
      onResize={({ inPixels }, _, previous) =>
        previous && setPreference(`size.${memory}`, Math.round(inPixels / scale))
      }
    />
  );
}

export function Workspace(): ReactNode {
  const shelfOpen = useLayout((layout) => layout.shelfOpen);
  const shelfSize = useActivePanel('shelf')?.isTall
    ? { memory: 'tall-shelf', initial: (0.56 * innerHeight) / usePreferences.getState().scale }
    : { initial: 164 };
  return (
    <Group className="grow" orientation="horizontal">
      <RememberedPanel id="stack" initial={264} least={200} maxSize="35%">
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
              <RememberedPanel id="shelf" {...shelfSize} least={100}>
                <ShelfDock />
              </RememberedPanel>
            </>
          )}
        </Group>
        {!shelfOpen && <ShelfDock />}
      </Panel>
      <Separator className="splitter" aria-label="Width of the inspector" />
      <RememberedPanel id="inspector" initial={324} least={270} maxSize="45%">
        <InspectorDock />
      </RememberedPanel>
    </Group>
  );
}
