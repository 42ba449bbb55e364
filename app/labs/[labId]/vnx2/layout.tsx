export { VnxFrame as default } from '@/components/vnx2/frame';
