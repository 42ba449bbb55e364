export { OnefsPerformancePage as default } from '@/components/onefs/charts';
