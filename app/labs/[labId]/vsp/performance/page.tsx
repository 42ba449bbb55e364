export { VspPerformancePage as default } from '@/components/vsp/charts';
