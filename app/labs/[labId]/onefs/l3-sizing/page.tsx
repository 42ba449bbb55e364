export { SizingPage as default } from '@/components/onefs/cache/sizing-page';
