export { AnalyzerPage as default } from '@/components/vnx2/analyzer-page';
