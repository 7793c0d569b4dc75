// The part of Basis Universal's JavaScript bindings that Veneer uses.
declare module 'ktx2-encoder/basis/basis_encoder.js' {
  export interface BasisEncoder {
    setUASTC(isUastc: boolean): void;
    setPackUASTCFlags(effort: number): void;
    setQualityLevel(quality: number): void;
    setCompressionLevel(effort: number): void;
    setPerceptual(isSrgb: boolean): void;
    setNoSelectorRDO(isOff: boolean): void;
    setNoEndpointRDO(isOff: boolean): void;
    setTexType(type: number): void;
    setSliceSourceImage(
      index: number,
      rgba: Uint8Array,
      width: number,
      height: number,
      isPng: false,
    ): boolean;
    /** Gives the size of the .basis file, or 0. */
    encode(file: Uint8Array): number;
    delete(): void;
  }

  export interface Ktx2File {
    startTranscoding(): boolean;
    /** Level, layer, face, format, and three options. */
    transcodeImage(target: Uint8Array, ...which: number[]): boolean;
    close(): void;
    delete(): void;
  }

  export interface Basis {
    initializeBasis(): void;
    BasisEncoder: new () => BasisEncoder;
    KTX2File: new (bytes: Uint8Array) => Ktx2File;
    transcoder_texture_format: { cTFRGBA32: { value: number } };
  }

  export default function start(options: object): Promise<Basis>;
}
