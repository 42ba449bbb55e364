import { GB, TB } from '../../core/units';

export interface OntapModel {
  /** Flash Pool cache for the HA pair, without parity. */
  cacheLimitBytes: number;
  /** For each node. */
  memoryBytes: number;
  cores: number;
  mostDisks: number;
}

function model(cacheTB: number, memoryGB: number, cores: number, mostDisks: number): OntapModel {
  return { cacheLimitBytes: cacheTB * TB, memoryBytes: memoryGB * GB, cores, mostDisks };
}

export const ONTAP_MODELS: Record<string, OntapModel> = {
  FAS2620: model(24, 32, 6, 144),
  FAS2650: model(24, 32, 6, 144),
  FAS2720: model(24, 32, 12, 144),
  FAS2750: model(24, 32, 12, 144),
  FAS8020: model(24, 24, 6, 480),
  FAS8040: model(48, 32, 8, 720),
  FAS8060: model(72, 64, 16, 1200),
  FAS8080: model(144, 128, 20, 1440),
  FAS8200: model(48, 128, 16, 480),
  FAS9000: model(144, 512, 36, 1440),
};

export function modelOf({ model }: { model: string }): OntapModel {
  return ONTAP_MODELS[model];
}
