import { useRef, useState, type ReactNode } from 'react';
import { HexColorPicker } from 'react-colorful';
import { colorFromHex, hexFromColor, type Color } from '@shared/math/color';
import { useEyedroppers } from './eyedropper';
import { NumberField } from './number-field';
import { Popover } from './popover';
import { noteRecentColor, Swatches } from './swatches';
import { TextField } from './text-field';

const COMPONENTS = ['Red', 'Green', 'Blue'];
const MAX_LINEAR = 1000;

interface ColorFieldProps {
  label: string;
  help?: string;
  value: Readonly<Color>;
  onChange(value: Color): void;
}

/** Picks in sRGB, and reports linear RGB. The linear numbers can be typed too, also above 1. */
export function ColorField({ label, help, value, onChange }: ColorFieldProps): ReactNode {
  const hex = hexFromColor(value);

  const [open, setOpen] = useState(false);
  const whenOpened = useRef(value);

  function show(next: boolean): void {
    if (next) whenOpened.current = value;
    else if (value.join() !== whenOpened.current.join()) noteRecentColor(value);
    setOpen(next);
  }

  const eyedroppers = useEyedroppers(
    () => show(false),
    (color) => {
      onChange(color);
      noteRecentColor(color);
    },
  );

  function typeHex(text: string): void {
    const digits = /^#?([0-9a-f]{3}|[0-9a-f]{6})$/i.exec(text.trim())?.[1];
    if (digits) onChange(colorFromHex(`#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`));
  }

  const swatch = (
    <button type="button" className="color" aria-label={label} title={help} style={{ background: hex }} />
  );
  return (
    <Popover label={label} trigger={swatch} width={238} open={open} onOpenChange={show}>
      <HexColorPicker style={{ width: '100%', height: 150 }} color={hex} onChange={typeHex} />
      <div className="row color-hex">
        <TextField label="Hex" help="The color in sRGB." value={hex} onChange={typeHex} />
        {eyedroppers}
      </div>
      <div className="row">
        {COMPONENTS.map((name, index) => (
          <div className="grow" key={name}>
            <NumberField
              label={name}
              help={`${name}, in linear light.`}
              prefix={name[0]}
              min={0}
              max={MAX_LINEAR}
              slider={[0, 1]}
              value={value[index]}
              onChange={(component) => onChange(value.with(index, component) as Color)}
            />
          </div>
        ))}
      </div>
      <Swatches value={value} onChange={onChange} />
    </Popover>
  );
}
