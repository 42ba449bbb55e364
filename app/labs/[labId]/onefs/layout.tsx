export { OnefsFrame as default } from '@/components/onefs/frame';
