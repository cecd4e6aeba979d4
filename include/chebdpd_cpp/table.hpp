// A DPD at any pair of scales. Part of chebdpd.hpp.

#ifndef CHEBDPD_CPP_TABLE_HPP
#define CHEBDPD_CPP_TABLE_HPP

#include "dpd.hpp"

namespace chebdpd {

class Table : public detail::Handle<cdpd_table, cdpd_table_free>, detail::MoveOnly {
public:
    using Handle::Handle;
    Table() = default;
    Table(const Dpd &source, double mu_min, double mu_max)
        : Handle(make(cdpd_table_new, source.get(), mu_min, mu_max)) {}
    static Table fixed_nf(const Dpd &source, double mu_min, double mu_max, int flavors) {
        return Table(make(cdpd_table_new_fixed_nf, source.get(), mu_min, mu_max, flavors));
    }
    static Table open(const std::string &path) {
        return Table(make(cdpd_table_open, detail::c_string(path)));
    }
    static Table open_member(const std::string &path, int member) {
        return Table(make(cdpd_table_open_member, detail::c_string(path), member));
    }
    static Table open_text(const std::string &card) {
        return Table(make(cdpd_table_open_text, detail::c_string(card)));
    }
    static Table load(const std::string &path) {
        return Table(make(cdpd_table_load, detail::c_string(path)));
    }
    void save(const std::string &path) const {
        detail::check(cdpd_table_save(get(), detail::c_string(path)));
    }

    Table conjugate() const { return Table(make(cdpd_table_conjugate, get())); }
    Table in_hadron(Hadron beam) const { return Table(make(cdpd_table_in_hadron, get(), int(beam))); }
    Hadron hadron() const { return Hadron(detail::result<int>(cdpd_table_hadron, get())); }
    Table with_boundary(Boundary way) const {
        return Table(make(cdpd_table_with_boundary, get(), int(way)));
    }
    Boundary boundary() const { return Boundary(detail::result<int>(cdpd_table_boundary, get())); }
    bool grid_is_reliable(double x1, double x2) const {
        return detail::result<int>(cdpd_table_grid_is_reliable, get(), x1, x2) != 0;
    }
    Table part(Parts parts) const { return Table(make(cdpd_table_part, get(), int(parts))); }
    Pdf pdf() const { return Pdf(detail::result<cdpd_pdf *>(cdpd_table_pdf, get())); }
    std::string source() const { return detail::text(cdpd_table_source, get()); }
    std::vector<std::string> notes() const { return detail::lines(cdpd_table_notes, get()); }
    Table with_tolerance(double error) const {
        return Table(make(cdpd_table_with_tolerance, get(), error));
    }
    double tolerance() const { return number(cdpd_table_tolerance); }
    Dpd dpd() const { return Dpd(detail::result<cdpd_dpd *>(cdpd_table_dpd, get())); }
    std::array<double, 2> mu_range() const {
        return detail::filled(std::array<double, 2>(), cdpd_table_mu_range, get());
    }
    int nf(double mu) const { return detail::result<int>(cdpd_table_nf, get(), mu); }
    void set_budget(std::size_t bytes) { detail::check(cdpd_table_set_budget(edit(), bytes)); }
    std::size_t memory() const { return detail::result<std::size_t>(cdpd_table_memory, get()); }
    void prepare(const std::vector<int> &pids1, const std::vector<int> &pids2) const {
        detail::check(
            cdpd_table_prepare(get(), pids1.size(), pids1.data(), pids2.size(), pids2.data()));
    }
    Table compact() const { return Table(make(cdpd_table_compact, get())); }
    bool is_compact() const { return detail::result<int>(cdpd_table_is_compact, get()) != 0; }

    double xxf(int pid1, int pid2, double x1, double x2, double y, double mu1, double mu2) const {
        return number(cdpd_table_xxf, pid1, pid2, x1, x2, y, mu1, mu2);
    }
    Estimate xxf_direct(int pid1, int pid2, double x1, double x2, double y, double mu1,
                        double mu2) const {
        return detail::estimate(cdpd_table_xxf_direct, get(), pid1, pid2, x1, x2, y, mu1, mu2);
    }
    Pairs xxf_all(double x1, double x2, double y, double mu1, double mu2) const {
        return detail::filled(Pairs(), cdpd_table_xxf_all, get(), x1, x2, y, mu1, mu2);
    }
    std::vector<double> xxf_many(int pid1, int pid2, const std::vector<double> &x1,
                                 const std::vector<double> &x2, const std::vector<double> &y,
                                 const std::vector<double> &mu1,
                                 const std::vector<double> &mu2) const {
        const auto n =
            detail::common_size({x1.size(), x2.size(), y.size(), mu1.size(), mu2.size()});
        return detail::filled(detail::Doubles(n), cdpd_table_xxf_many, get(), pid1, pid2, n,
                              x1.data(), x2.data(), y.data(), mu1.data(), mu2.data());
    }
    std::vector<Pairs> xxf_all_many(const std::vector<double> &x1, const std::vector<double> &x2,
                                    const std::vector<double> &y, const std::vector<double> &mu1,
                                    const std::vector<double> &mu2) const {
        std::vector<Pairs> out(
            detail::common_size({x1.size(), x2.size(), y.size(), mu1.size(), mu2.size()}));
        detail::check(cdpd_table_xxf_all_many(get(), out.size(), x1.data(), x2.data(), y.data(),
                                              mu1.data(), mu2.data(), detail::flat(out)));
        return out;
    }

    Estimate luminosity(const Table &other, const std::array<int, 4> &pids,
                        const std::array<double, 4> &x, double mu1, double mu2,
                        double y_min) const {
        return detail::estimate(cdpd_table_luminosity, get(), other.get(), pids.data(), x.data(),
                                mu1, mu2, y_min);
    }
    Estimate luminosity_estimate(const Table &other, const std::array<int, 4> &pids,
                                 const std::array<double, 4> &x, double mu1, double mu2,
                                 double y_min) const {
        return detail::estimate(cdpd_table_luminosity_estimate, get(), other.get(), pids.data(),
                                x.data(), mu1, mu2, y_min);
    }
    Estimate luminosity_sum(const Table &other, const Subprocesses &terms,
                            const std::array<double, 4> &x, double mu1, double mu2,
                            double y_min) const {
        return detail::estimate(cdpd_table_luminosity_sum, get(), other.get(), terms.size(),
                                terms.pids(), terms.weights(), x.data(), mu1, mu2, y_min);
    }
    std::vector<Estimate> luminosity_many(const Table &other, const Subprocesses &terms,
                                          const std::vector<std::array<double, 4>> &x,
                                          const std::vector<double> &mu1,
                                          const std::vector<double> &mu2,
                                          const std::vector<double> &y_min) const {
        const auto n = detail::common_size({x.size(), mu1.size(), mu2.size(), y_min.size()});
        return detail::estimates(n, cdpd_table_luminosity_many, get(), other.get(), terms.size(),
                                 terms.pids(), terms.weights(), n, detail::flat(x), mu1.data(),
                                 mu2.data(), y_min.data());
    }
    Estimate sigma_eff(const Table &other, const Pdf &pdf, const Subprocesses &terms,
                       const std::array<double, 4> &x, double mu1, double mu2, double y_min) const {
        return detail::estimate(cdpd_table_sigma_eff, get(), other.get(), pdf.get(), terms.size(),
                                terms.pids(), terms.weights(), x.data(), mu1, mu2, y_min);
    }
    Estimate integrated_f(int pid1, int pid2, double x1, double x2, double mu1, double mu2,
                          double y_min) const {
        return detail::estimate(cdpd_table_integrated_f, get(), pid1, pid2, x1, x2, mu1, mu2,
                                y_min);
    }
};

} // namespace chebdpd

#endif
