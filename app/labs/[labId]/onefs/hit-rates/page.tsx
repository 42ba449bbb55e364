export { HitRatesPage as default } from '@/components/onefs/cache/hit-rates-page';
