from orders.models.orders import Activity, Order, OrderEvent, Status

__all__ = ["Activity", "Order", "OrderEvent", "Status"]
