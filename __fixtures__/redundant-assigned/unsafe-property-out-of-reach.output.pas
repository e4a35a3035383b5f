{ Session.Cursor may be a property whose getter does work. }
unit Example;

interface

uses
  Vendor;

implementation

procedure Close(Session: TVendorSession);
begin
  Session.Cursor.Free;
end;

end.
