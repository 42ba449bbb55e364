export { SliceMapPage as default } from '@/components/fast/slice-map/slice-map-page';
