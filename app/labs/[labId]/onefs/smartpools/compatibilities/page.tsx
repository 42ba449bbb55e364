export { CompatibilitiesPage as default } from '@/components/onefs/smartpools/compatibilities-page';
