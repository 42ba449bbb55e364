export interface VnxModel {
  memoryPerSpGB: number;
  coresPerSp: number;
  maxDrives: number;
  maxPools: number;
  maxLuns: number;
  /** The most FAST Cache drives, by their type and size. */
  fastCacheDrives: Record<string, Record<number, number>>;
}

function model(
  [memoryPerSpGB, coresPerSp, maxDrives, maxPools, maxLuns]: number[],
  sasFlash: Record<number, number>,
  sasFlash2: Record<number, number>,
): VnxModel {
  const fastCacheDrives = { 'SAS Flash': sasFlash, 'SAS Flash 2': sasFlash2 };
  return { memoryPerSpGB, coresPerSp, maxDrives, maxPools, maxLuns, fastCacheDrives };
}

export const VNX_MODELS: Record<string, VnxModel> = {
  VNX5200: model([16, 4, 125, 15, 1000], { 100: 6, 200: 6 }, { 200: 6 }),
  VNX5400: model([16, 4, 250, 15, 1000], { 100: 10, 200: 10 }, { 200: 10, 400: 4 }),
  VNX5600: model([24, 4, 500, 20, 1000], { 100: 20, 200: 20 }, { 200: 10, 400: 10 }),
  VNX5800: model([32, 6, 750, 40, 2000], { 100: 30, 200: 30 }, { 200: 14, 400: 14 }),
  VNX7600: model([64, 8, 1000, 40, 3000], { 100: 42, 200: 42 }, { 200: 20, 400: 20 }),
  VNX8000: model([128, 16, 1500, 60, 4000], { 100: 42, 200: 48 }, { 200: 20, 400: 24 }),
};
