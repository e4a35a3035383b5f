{ Here Free would recurse, do something else, or not exist. }
unit Example;

interface

uses
  Classes;

implementation

type
  TCounted = class
    Users: Integer;
    destructor Destroy; override;
    procedure Free;
  end;

  TChild = class(TCounted)
  end;

  TOldStyle = object
    destructor Destroy;
  end;

  TWindow = record
    procedure Destroy;
  end;

destructor TCounted.Destroy;
begin
  inherited Destroy;
end;

procedure TCounted.Free;
begin
  Dec(Users);
  if Users = 0 then
    Destroy;
end;

destructor TOldStyle.Destroy;
begin
end;

procedure TWindow.Destroy;
begin
end;

procedure Discard(Child: TChild; var Old: TOldStyle; var Window: TWindow);
begin
  Child.Destroy;
  Old.Destroy;
  Window.Destroy;
end;

procedure OnlyPointedOut(Component: TComponent);
begin
  Component.FreeOnRelease;
end;

end.
