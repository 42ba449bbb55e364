export { PoolsPage as default } from '@/components/vnx2/pools/pools-page';
